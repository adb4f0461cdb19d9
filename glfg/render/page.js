"use strict";
const sections = [...document.querySelectorAll("section")];

for (const section of sections) {
  const nav = section.querySelector("nav");
  if (!nav) continue;
  const slider = nav.querySelector("input");
  const steps = [...section.querySelectorAll("template")];
  const panes = [section.querySelector(".step"), section.querySelector(".state")];
  const outcome = panes.map((pane) => pane.cloneNode(true));

  // The slider's last notch, one past the last step, is the outcome.
  const show = (number) => {
    slider.value = number;
    const step = steps[slider.value - 1];
    const parts = step ? step.content.children : outcome;
    panes.forEach((pane, index) => pane.replaceChildren(...parts[index].cloneNode(true).childNodes));
    for (const node of section.querySelectorAll("[data-node]")) {
      node.classList.toggle("current", node.dataset.node === step?.dataset.owner);
    }
    nav.querySelector("output").value = step ? `step ${slider.value} of ${steps.length}` : "outcome";
  };

  const nextSearch = () => {
    const from = slider.value > steps.length ? 0 : Number(slider.value);
    return steps.findIndex((step, index) => index >= from && step.dataset.op === "Search") + 1 || slider.max;
  };

  slider.addEventListener("input", () => show(slider.value));
  for (const button of nav.querySelectorAll("button")) {
    const move = button.dataset.move;
    button.addEventListener("click", () => show(move === "search" ? nextSearch() : Number(slider.value) + Number(move)));
  }
  document.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && !section.hidden && !event.altKey && !event.target.matches("input, select")) {
      show(Number(slider.value) + move);
    }
  });
  nav.hidden = false;
  section.classList.add("live");
  show(slider.max);
}

document.querySelector("select")?.addEventListener("change", (event) => {
  sections.forEach((section, index) => (section.hidden = index !== event.target.selectedIndex));
});
