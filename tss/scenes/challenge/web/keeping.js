// @ts-check
// A student's work, kept in the browser. Where storage is forbidden, the window's name stands in.

/** @returns {Record<string, any>} */
function inWindowName() {
  return window.name.startsWith('{"tss.') ? JSON.parse(window.name) : {};
}

/**
 * @param {string} key
 * @returns {any} Null if nothing readable is kept.
 */
export function recall(key) {
  for (const read of [() => inWindowName()[`tss.${key}`], () => JSON.parse(localStorage.getItem(`tss.${key}`) ?? "null")]) {
    try {
      const value = read();
      if (value != null) return value;
    } catch {
      // The next place may serve.
    }
  }
  return null;
}

/**
 * @param {string} key
 * @param {unknown} value
 * @returns {boolean} Whether it outlasts the tab. Either way, it outlasts a reload of this window.
 */
export function keep(key, value) {
  try {
    localStorage.setItem(`tss.${key}`, JSON.stringify(value));
    if (`tss.${key}` in inWindowName()) window.name = "";
    return true;
  } catch {
    window.name = JSON.stringify({ [`tss.${key}`]: value });
    return false;
  }
}
