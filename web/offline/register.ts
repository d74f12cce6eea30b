import { hosted } from "terrace:assets";

/** Keeps the hosted site for offline use. Calls onUpdate once a reload would bring a newer release. */
export function registerOffline(onUpdate: () => void): void {
  if (hosted) {
    // Private windows, sandboxed frames and plain HTTP have no service workers. The page works online there.
    register(onUpdate).catch(() => {});
  }
}

async function register(onUpdate: () => void): Promise<void> {
  const workers = navigator.serviceWorker;
  const script = new URL("service-worker.js", location.href).href;
  let previous = workers.controller;
  workers.addEventListener("controllerchange", () => {
    if (previous?.scriptURL === script) onUpdate();
    previous = workers.controller;
  });
  const registration = await workers.register(script, { updateViaCache: "none" });
  // Browsers look for a release only on navigation, and a tab may stay open for weeks.
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden && navigator.onLine) registration.update().catch(() => {});
  });
}
