// Dialogs and popovers live outside the element that carries Streamlit's colour scheme, so the body mirrors it.

import { appElement } from "./frame.js";

appElement.then((app) => {
  const mirror = () => (document.body.style.colorScheme = getComputedStyle(app).colorScheme);
  new MutationObserver(mirror).observe(app, { attributeFilter: ["class"] });
  mirror();
});
