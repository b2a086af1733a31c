// @ts-check

/** What tss/exports/web_page.py put in an exported page. */
export function pageData() {
  return JSON.parse(document.getElementById("tss-data")?.textContent ?? "null");
}
