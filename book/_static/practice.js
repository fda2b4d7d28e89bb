// Prova tu. The build has worked out the answers: this reads a number and compares it with them.
"use strict";
(() => {
  const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  const QUANTITY = new RegExp(
    String.raw`^([+-]?)\s*((?:\d{1,3}(?:[ ']\d{3}(?!\d))+|\d*)(?:[.,]\d+)*)[.,]?` +
      String.raw`(?:[eE]([+-]?\d+)|\s*[x×·*]\s*10(?:(?:\^|\*\*)([+-]?\d+)|(⁻?[${RAISED}]+)))?` +
      String.raw`\s*((?:1/|[\p{L}%‰°]).*)?$`,
    "u",
  );
  const lowered = (text) => text.replace(/[⁻⁰¹²³⁴-⁹]/g, (c) => (c === "⁻" ? "-" : RAISED.indexOf(c)));
  const unitKey = (name) =>
    lowered(name).replace(/[ ·*^.]/g, "").toLowerCase().replace("mq", "m2").replace("permille", "‰");

  // What the digits can mean: 1.120 is either 1,12 or 1120.
  function spellings(written) {
    if (/^[1-9]\d{0,2}\.\d{3}$/.test(written)) return [written, written.replace(".", "")];
    const digits = written.replace(/[ ']/g, "");
    if (/^(\d+|\d*[.,]\d+)$/.test(digits)) return [digits.replace(",", ".")];
    if (/^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/.test(digits)) {
      return [digits.replaceAll(".", "").replace(",", ".")];
    }
    return /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits) ? [digits.replaceAll(",", "")] : [];
  }

  // The readings of a text in the question's unit, or else why it has none.
  function read(text, { factors }) {
    const plain = text.replace(/[−–—]/g, "-").replace(/\s/g, " ").replaceAll("’", "'");
    const [, sign, digits = "", e, caret, raised = "0", unit] = QUANTITY.exec(plain) ?? [];
    const power = e ?? caret ?? lowered(raised);
    const values = spellings(digits).map((each) => Number(`${sign}${each}e${power}`));
    if (!values.length || !values.every(Number.isFinite)) {
      return { fault: `«${text}» non è un numero: scrivilo come 5,5 oppure 5.5.` };
    }
    const names = Object.keys(factors);
    const known = unit && names.find((name) => name && unitKey(name) === unitKey(unit));
    if (unit && !known) {
      const listed = new Intl.ListFormat("it", { type: "disjunction" }).format(names);
      const wanted = names.includes("") ? "un numero senza unità" : `un valore in ${listed}`;
      return { fault: `«${text}»: qui serve ${wanted}.` };
    }
    const factor = known ? factors[known] : 1;
    return { values: values.slice(0, power === "0" ? 2 : 1).map((value) => value * factor) };
  }

  function element(parent, tag, properties = {}) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  function start(still, { words, questions, variants }) {
    const form = element(still, "form", { className: "es-screen es-answers", noValidate: true });
    const statement = element(form, "div", { className: "es-statement", tabIndex: -1 });
    element(form, "p", { textContent: words.how });
    const fields = questions.map((question, at) => {
      const row = element(form, "label", { className: "es-answer" });
      element(row, "span", { innerHTML: question.prompt });
      const input = element(row, "input", { maxLength: 100, autocomplete: "off", spellcheck: false });
      element(row, "span", { textContent: question.unit });
      const note = element(form, "div", { id: `es-note-${at}`, className: "es-note" });
      input.setAttribute("aria-describedby", note.id);
      input.addEventListener("input", () => tell({ input, note }, ""));
      return { question, input, note };
    });
    const buttons = element(form, "div", { className: "es-buttons" });
    const button = (textContent, type = "button") =>
      element(buttons, "button", { className: "es-button", textContent, type });
    button("Controlla", "submit");
    const reveal = button("");
    const renew = variants.length > 1 ? button("Nuovi dati") : null;
    const score = element(buttons, "span", { role: "status" });
    const solution = element(form, "div", { className: "es-solution" });
    let current = Math.floor(Math.random() * variants.length);

    function tell({ input, note }, kind) {
      note.dataset.kind = kind;
      note.textContent = "";
      input.setAttribute("aria-invalid", kind !== "" && kind !== "right");
      return note;
    }

    function judge(field, at) {
      const text = field.input.value.trim();
      if (!text) return tell(field, "");
      const { values, fault } = read(text, field.question);
      if (fault) return tell(field, "unreadable").append(fault);
      const fits = ([value, within]) => values.some((v) => Math.abs(v - value) <= within * 1.00001);
      const [right, ...traps] = variants[current].answers[at];
      if (fits(right)) return tell(field, "right").append(words.right);
      const reasons = new Set(traps.filter(fits).map((trap) => trap[2]));
      tell(field, "wrong").innerHTML = [words.wrong, ...reasons].join(" ");
    }

    function showSolution(shown) {
      MathJax.typesetClear?.([solution]);
      solution.innerHTML = shown ? variants[current].solution : "";
      reveal.textContent = shown ? "Nascondi la soluzione" : "Mostra la soluzione";
      if (shown) eserciziario.typeset(solution);
    }

    function show() {
      statement.innerHTML = variants[current].statement;
      form.dataset.variant = current;
      form.reset();
      for (const field of fields) tell(field, "");
      score.textContent = "";
      showSolution(false);
    }

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      fields.forEach(judge);
      const right = fields.filter(({ note }) => note.dataset.kind === "right").length;
      score.textContent = `Risposte giuste: ${right} su ${fields.length}.`;
    });
    reveal.addEventListener("click", () => showSolution(!solution.hasChildNodes()));
    renew?.addEventListener("click", () => {
      current = (current + 1) % variants.length;
      show();
      statement.focus({ preventScroll: true });
      statement.scrollIntoView({ block: "nearest" });
    });
    show();
    still.classList.add("es-ready");
  }

  // The sample question stays for print, and for when the data do not come.
  addEventListener("DOMContentLoaded", () => {
    const still = [...document.querySelectorAll(".es-practice")].at(-1);
    if (!still) return;
    eserciziario.whenNear(still, "practice").then(
      (data) => data.exercise === still.dataset.exercise && start(still, data),
      () => {
        const textContent = "Gli altri dati non si sono caricati: prova a ricaricare la pagina.";
        element(still, "p", { className: "es-screen es-failure", textContent });
      },
    );
  });
})();
