// MathJax's settings, and formulas and tables that fit their line: they shrink, and then scroll.
"use strict";
(() => {
  const SMALLEST = 0.66;
  const overflows = (box) => box.scrollWidth > box.clientWidth + 1;

  // Reads and writes are kept apart, so that the page is laid out three times and no more.
  function fit() {
    const boxes = [...document.querySelectorAll("main .math, main .output:has(> table)")];
    document.documentElement.classList.remove("es-fitted");
    for (const box of boxes) box.style.fontSize = "";
    const wide = boxes.filter(overflows).map((box) => [box, box.clientWidth / box.scrollWidth]);
    const smallest = matchMedia("print").matches ? 0 : SMALLEST;
    for (const [box, ratio] of wide) box.style.fontSize = `${Math.max(0.97 * ratio, smallest)}em`;

    // What still scrolls must be within reach of the keyboard.
    const all = [...document.querySelectorAll("main .math, main .output")];
    for (const [box, scrolls] of all.map((box) => [box, overflows(box)])) {
      if (scrolls) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
    document.documentElement.classList.add("es-fitted");
  }

  // A line must not begin with the comma that follows a formula.
  function holdPunctuation() {
    for (const formula of document.querySelectorAll("main p span.math")) {
      const text = formula.nextSibling;
      const marks = text?.nodeValue?.match(/^[.,;:?!)]+/)?.[0];
      if (!marks) continue;
      const together = document.createElement("span");
      together.style.whiteSpace = "nowrap";
      formula.replaceWith(together);
      together.append(formula, marks);
      text.nodeValue = text.nodeValue.slice(marks.length);
    }
  }

  window.MathJax = {
    fit,
    options: {
      enableMenu: false,
      ignoreHtmlClass: "tex2jax_ignore|mathjax_ignore",
      processHtmlClass: "math|output_area|text_latex",
    },
    chtml: { matchFontHeight: false, scale: 1.08 },
    startup: {
      elements: ["main"],
      pageReady() {
        holdPunctuation();
        return MathJax.startup.defaultPageReady().then(fit);
      },
    },
  };

  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) fit();
    width = innerWidth;
  });
})();
