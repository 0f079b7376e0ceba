// What the browser keeps from one visit to the next. It may refuse, and the page then works without.

/** @param {string} key @param {unknown} value */
export function store(key, value) {
  try {
    localStorage.setItem(`enlsvg ${key}`, JSON.stringify(value));
  } catch (error) {
    console.warn(error);
  }
}

/** @param {string} key @returns {unknown} Null if there is nothing. */
export function stored(key) {
  try {
    return JSON.parse(localStorage.getItem(`enlsvg ${key}`) ?? "null");
  } catch {
    return null;
  }
}
