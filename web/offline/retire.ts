// The development server's service worker. It clears away a release that was once served at the same address.

import { ownCaches } from "./caches";

declare const self: ServiceWorkerGlobalScope;

async function retire(): Promise<void> {
  await Promise.all((await ownCaches()).map((name) => caches.delete(name)));
  await self.registration.unregister();
}

self.addEventListener("install", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("activate", (event) => event.waitUntil(retire()));
