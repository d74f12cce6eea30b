import { constants, deflateRawSync } from "node:zlib";

/** One packed megabyte of spaces, over and over. */
export function gigabyte() {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  return `#v1.${Buffer.concat([Buffer.from([0x78, 0x9c]), ...Array(1024).fill(megabyte)]).toString("base64url")}`;
}

/** The page itself waits for the message, which may be gone again before a busy test looks. */
export const refusalAt = (page, hash) =>
  page.evaluate((hash) => {
    const toasts = document.querySelector("#toasts");
    toasts.replaceChildren();
    location.assign(hash);
    return new Promise((done, fail) => {
      new MutationObserver(() => done(toasts.textContent)).observe(toasts, { childList: true });
      setTimeout(() => fail(new Error("The link was not refused.")), 30_000);
    });
  }, hash);
