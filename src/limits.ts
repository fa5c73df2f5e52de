const MEGABYTE = 1024 * 1024;

/** Bounds well above real use. Past one of them, the input is refused at once. */
export const LIMITS = {
  fileBytes: 200 * MEGABYTE,
  pages: 2000,
  pageSeconds: 60,
  readerHeapMegabytes: 1024,
  schemaDepth: 32,
  replyBytes: 16 * MEGABYTE,
} as const;
