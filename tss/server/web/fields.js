// @ts-check
// Streamlit applies a field's text on Enter. The browser's undo changes that text long after, even from outside
// the field, which would then show a value that the answer does not use.

/** @param {Event} event */
function undoneField(event) {
  const field = event.target;
  const undone = event instanceof InputEvent && event.inputType.startsWith("history");
  return undone && field instanceof HTMLElement && !field.closest(".stForm") ? field : null;
}

// A list's text is only what was typed to search it.
document.addEventListener("beforeinput", (event) => {
  if (undoneField(event)?.closest(".stSelectbox, .stMultiSelect")) event.preventDefault();
});

document.addEventListener("input", (event) => {
  const field = undoneField(event);
  if (!field?.closest(".stNumberInput, .stTextInput, .stTextArea")) return;
  const enter = { key: "Enter", keyCode: 13, ctrlKey: field instanceof HTMLTextAreaElement, bubbles: true };
  setTimeout(() => field.dispatchEvent(new KeyboardEvent("keydown", enter))); // once Streamlit has read the text
});
