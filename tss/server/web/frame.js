// @ts-check
// Our script may run before Streamlit has drawn its frame.

/** Where the browser connects to Streamlit. */
export const STREAM_PATH = new URL("_stcore/stream", location.href).pathname;

/** @type {Promise<HTMLElement>} Streamlit's outermost element, once it is there. */
export const appElement = new Promise((found) => {
  const look = () => {
    const app = document.querySelector("[data-testid=stApp]");
    if (!(app instanceof HTMLElement)) return;
    watcher.disconnect();
    found(app);
  };
  const watcher = new MutationObserver(look);
  watcher.observe(document.body, { childList: true, subtree: true });
  look();
});

/**
 * Call `listener` after each run of the page, and now if none is under way.
 * @param {() => void} listener
 */
export async function afterEachRun(listener) {
  const app = await appElement;
  const look = () => app.dataset.testScriptState === "notRunning" && listener();
  new MutationObserver(look).observe(app, { attributeFilter: ["data-test-script-state"] });
  look();
}
