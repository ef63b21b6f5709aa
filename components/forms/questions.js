// Hides the questions that don't apply, and marks each filling-in so that a second click is known for a repeat.

function follow(form) {
  for (const question of form.querySelectorAll("[data-if]")) {
    const { question: name, is, isNot } = JSON.parse(question.dataset.if);
    const isAsked = !form.querySelector(`[name="${CSS.escape(name)}"]`)?.closest("[hidden]");
    const answers = (isAsked ? new FormData(form).getAll(name) : [])
      .map((value) => (value.name ?? value).trim())
      .filter(Boolean);
    question.hidden = (is ? answers.includes(is) : answers.length > 0) === isNot;
    question.querySelector(".form-condition").hidden = true;
  }
}

function start() {
  const once = crypto.getRandomValues(new Uint32Array(4)).join("-");
  for (const form of document.querySelectorAll("form.form")) {
    form.addEventListener("formdata", ({ formData }) => formData.set("_once", once));
    form.addEventListener("input", () => follow(form));
    addEventListener("pageshow", () => follow(form));
    follow(form);
  }
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
