declare const self: ServiceWorkerGlobalScope;

/** Caches belong to the whole origin, which other sites, and other copies of Terrace, may share. */
export const cachePrefix = `terrace ${self.registration.scope} `;

/** The names of this site's caches, one for each release, oldest first. */
export async function ownCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(cachePrefix));
}
