// The log is stored in IndexedDB as a journal of changes. A tab reads what others have added and
// appends its own change in one transaction, so no tab overwrites another. An import of any size
// is one row, and so is stored whole or not at all.
/** @import { Book, Change, Proposal } from "../js/logbook/types.js" */

/** @typedef {Change & { key: number, whole?: true }} Step a `whole` one replaces all before it */

const DATABASE = "scamp-logbook";
const FORMAT_VERSION = 1;
const STORE = "journal";
const MOST_STEPS = 200; // before they are folded into one

export class Journal {
  #book;
  /** @type {IDBDatabase | undefined} */
  #database;
  #applied = 0; // the key of the last step that the book has
  #steps = 0;

  /** @param {Book} book */
  constructor(book) {
    this.#book = book;
  }

  /** Brings the book up to date. */
  async read() {
    await this.#transact("readonly", () => undefined);
  }

  /**
   * Stores a change, which the book takes in at its next read.
   * @param {() => Proposal} propose called when the book is up to date and no other tab can write
   */
  async write(propose) {
    // A journal that cannot be folded, for lack of room, is still whole.
    if (this.#steps > MOST_STEPS) await this.#fold().catch(() => undefined);
    return this.#transact("readwrite", (store) => {
      const proposal = propose();
      if (proposal.change?.added || proposal.change?.removed) store.add(proposal.change);
      return proposal;
    });
  }

  async #fold() {
    const added = await this.#transact("readwrite", (store) => {
      const whole = { ...this.#book.logSnapshot(), whole: true };
      store.clear();
      return store.add(whole);
    });
    this.#applied = Number(added.result);
    this.#steps = 1;
  }

  /**
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => T} work
   * @returns {Promise<T>} once the transaction is on disk
   */
  async #transact(mode, work) {
    try {
      const transaction = (await this.#open()).transaction(STORE, mode, { durability: "strict" });
      const store = transaction.objectStore(STORE);
      const news = store.getAll(IDBKeyRange.lowerBound(this.#applied, true));
      return await new Promise((resolve, reject) => {
        transaction.onabort = () => reject(transaction.error ?? new DOMException("aborted", "AbortError"));
        news.onsuccess = () => {
          try {
            for (const step of news.result) this.#apply(step);
            const result = work(store);
            transaction.oncomplete = () => resolve(result);
          } catch (error) {
            reject(error);
            transaction.abort();
          }
        };
      });
    } catch (error) {
      throw explain(error);
    }
  }

  /** @param {Step} step */
  #apply(step) {
    if (step.whole) this.#forget();
    this.#book.logApply(step);
    this.#applied = step.key;
    this.#steps++;
  }

  #forget() {
    this.#book.logClear();
    this.#applied = this.#steps = 0;
  }

  /** @returns {Promise<IDBDatabase>} */
  async #open() {
    if (this.#database) return this.#database;
    const request = indexedDB.open(DATABASE, FORMAT_VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "key", autoIncrement: true });
    await new Promise((resolve, reject) => {
      request.onsuccess = resolve;
      request.onerror = () => reject(request.error);
    });
    const database = request.result;
    // A later release is taking the log over, or the site's data is being cleared.
    database.onversionchange = database.onclose = () => {
      database.close();
      this.#database = undefined;
    };
    this.#forget();
    return (this.#database = database);
  }
}

/**
 * Puts the browser's errors into the operator's words.
 * @param {unknown} error
 */
function explain(error) {
  if (!(error instanceof DOMException)) return error;
  switch (error.name) {
    case "QuotaExceededError":
      return new Error("the browser's storage is full: free some disk space and try again");
    case "VersionError":
      return new Error("the log was stored by a newer release: reload the page");
    default:
      return new Error(`the browser blocks the log's storage (${error.name}): allow this site to keep data`);
  }
}
