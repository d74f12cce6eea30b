// Serves one whole release from the cache. A new release takes over only once all its files are stored, and as
// every file but the page is named after its content, a page can only ever load the files of its own release.

import { fetched, linked, release } from "terrace:release";
import { cachePrefix, ownCaches } from "./caches";

declare const self: ServiceWorkerGlobalScope;

const home = self.registration.scope;
const cacheName = cachePrefix + release;

async function download(name: string, cache: RequestCache): Promise<Response> {
  const response = await fetch(new URL(name, home), { cache });
  // Some hosts answer with the page for any file that they lack.
  const standIn = name !== "index.html" && response.headers.get("Content-Type")?.startsWith("text/html");
  if (!response.ok || standIn) throw new Error(`The host lacks ${name}.`);
  return response;
}

async function install(): Promise<void> {
  const page = await (await download("index.html", "reload")).text();
  if (!linked.every((name) => page.includes(name))) throw new Error("The host's page is of another release.");
  const files = await Promise.all(
    [...linked, ...fetched].map(async (name) => {
      const response = await download(name, "default");
      return { url: new URL(name, home), content: await response.blob() };
    }),
  );
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(({ url, content }) => cache.put(url, new Response(content))));
  await cache.put(home, new Response(page, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  // The release before this one stays, as an open tab may still be loading it.
  const outdated = (await ownCaches()).filter((name) => name !== cacheName).slice(0, -1);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request, stored: Promise<Response | undefined>): Promise<Response> {
  return (await stored.catch(() => undefined)) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  const address = origin + pathname;
  if (request.method !== "GET") return;
  if (address === home || address === `${home}index.html`) {
    event.respondWith(respond(request, caches.match(home, { cacheName })));
  } else if (address.startsWith(`${home}terrace-`)) {
    event.respondWith(respond(request, caches.match(address)));
  }
});
