// MathJax's settings, and formulas that fit their line: they shrink, and past a limit they scroll.
"use strict";
(() => {
  const SMALLEST = 0.66;
  const overflows = (box) => box.scrollWidth > box.clientWidth + 1;

  // Reads and writes are kept apart, so that the page is laid out three times and no more.
  function fit() {
    const formulas = [...document.querySelectorAll("main .math")];
    for (const box of formulas) box.style.fontSize = "";
    const wide = formulas.filter(overflows).map((box) => [box, box.clientWidth / box.scrollWidth]);
    const smallest = matchMedia("print").matches ? 0 : SMALLEST;
    for (const [box, ratio] of wide) box.style.fontSize = `${Math.max(0.98 * ratio, smallest)}em`;

    // What still scrolls must be within reach of the keyboard.
    const boxes = [...formulas, ...document.querySelectorAll("main .output")];
    for (const [box, scrolls] of boxes.map((box) => [box, overflows(box)])) {
      if (scrolls) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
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
      pageReady: () => MathJax.startup.defaultPageReady().then(fit),
    },
  };

  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth) fit();
    width = innerWidth;
  });
})();
