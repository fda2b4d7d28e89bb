// Sliders that show the states which the build stored. Nothing is computed here.
"use strict";
addEventListener("DOMContentLoaded", () => {
  for (const form of document.querySelectorAll(".es-explorer > .es-controls")) {
    const explorer = form.parentElement;
    explorer.parentElement.style.overflow = "visible"; // or nothing in it could be sticky
    const view = explorer.querySelector(".es-state");
    const sliders = [...form.querySelectorAll("input")].map((input) => ({
      input,
      labels: JSON.parse(input.dataset.labels),
    }));
    const add = (tag, className, textContent) =>
      explorer.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
    const reset = add("button", "es-button es-screen es-reset", "Torna ai dati della lezione");
    const spoken = add("p", "visually-hidden", "");
    spoken.setAttribute("role", "status");
    let data = null;
    let pause = 0;

    function show() {
      let index = 0;
      for (const { input, labels } of sliders) {
        input.setAttribute("aria-valuetext", labels[input.value]);
        input.nextElementSibling.textContent = labels[input.value];
        index = index * labels.length + input.valueAsNumber;
      }
      const moved = sliders.some(({ input }) => input.value !== input.defaultValue);
      explorer.classList.toggle("es-moved", moved);
      view.setAttribute("aria-busy", moved && !data);
      if (data) view.innerHTML = data.states[index].map((at) => data.fragments[at]).join("");
    }

    // A screen reader gets the results once the slider rests.
    function moved() {
      show();
      clearTimeout(pause);
      pause = setTimeout(() => {
        const results = view.querySelectorAll(".es-results > span, .es-verdict, .es-reason");
        if (data) spoken.textContent = [...results].map((each) => each.textContent).join(". ");
      }, 600);
    }

    form.addEventListener("input", moved);
    reset.addEventListener("click", () => {
      form.reset();
      moved();
    });
    eserciziario.whenNear(explorer, explorer.dataset.explorer).then(
      (loaded) => {
        data = loaded;
        show();
        explorer.classList.add("es-ready");
      },
      () => {
        form.reset();
        show();
        explorer.classList.add("es-failed");
        add("p", "es-failure", "I cursori non si sono caricati: prova a ricaricare la pagina.");
      },
    );
  }
});
