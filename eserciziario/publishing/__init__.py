"""What is handed to readers: the site, the PDF book and exam variants."""
