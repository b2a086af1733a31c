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
