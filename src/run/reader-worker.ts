import { parentPort, workerData } from "node:worker_threads";
import type { ReadOptions } from "../document/document.ts";
import { readDocument } from "../document/read.ts";
import { type ErrorCode, ExtractError, messageOf } from "../errors.ts";

export interface WorkerSetup {
  options: ReadOptions;
  /** Counts steps of reading. Shared memory, so that progress costs no messages. */
  progress: Int32Array;
}

/** The document goes as JSON, which crosses threads several times faster than its many small objects. */
export type WorkerReply = { json: string } | { code: ErrorCode; message: string };

const { options, progress } = workerData as WorkerSetup;

parentPort?.on("message", async (bytes: Uint8Array) => parentPort?.postMessage(await read(bytes)));

// Without it pdf.js inflates by itself, which for small streams is quicker than setting up a web stream.
Reflect.deleteProperty(globalThis, "DecompressionStream");

// pdf.js leaves promises of its own rejected after a damaged file. The read itself reports the damage.
process.on("unhandledRejection", () => {});

async function read(bytes: Uint8Array): Promise<WorkerReply> {
  try {
    return {
      json: JSON.stringify(await readDocument(bytes, { ...options, onProgress: () => Atomics.add(progress, 0, 1) })),
    };
  } catch (error) {
    if (error instanceof ExtractError) return { code: error.code, message: error.message };
    return { code: "reader_failed", message: `The reader failed (${messageOf(error)}). Print the file to a new PDF.` };
  }
}
