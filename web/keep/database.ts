/** A database that never answers must not keep the page from starting. */
const PATIENCE_MILLIS = 10_000;

let connection: Promise<IDBDatabase> | undefined;

function connect(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    // No version is asked for, so that a database which a later release has upgraded still opens.
    const request = indexedDB.open("terrace");
    request.onupgradeneeded = () => {
      request.result.createObjectStore("entries", { keyPath: "key" });
      request.result.createObjectStore("texts");
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      database.onclose = database.onversionchange = () => {
        database.close();
        connection = undefined;
      };
      resolve(database);
    };
    setTimeout(() => reject(new Error("the storage does not answer")), PATIENCE_MILLIS);
  });
}

/** Runs the requests that `work` makes, all or none, and resolves with the results of those that it returns. */
export async function transact(
  mode: IDBTransactionMode,
  work: (entries: IDBObjectStore, texts: IDBObjectStore) => IDBRequest[],
): Promise<unknown[]> {
  let transaction: IDBTransaction;
  try {
    connection ??= connect();
    transaction = (await connection).transaction(["entries", "texts"], mode);
  } catch (problem) {
    connection = undefined;
    throw problem;
  }
  return new Promise((resolve, reject) => {
    transaction.onabort = () => reject(transaction.error);
    try {
      const requests = work(transaction.objectStore("entries"), transaction.objectStore("texts"));
      transaction.oncomplete = () => resolve(requests.map((request) => request.result));
      // Without this, the commit waits for the page, which may be closing.
      transaction.commit();
    } catch (problem) {
      reject(problem);
      transaction.abort();
    }
  });
}
