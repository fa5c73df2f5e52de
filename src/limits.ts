const MEGABYTE = 1024 * 1024;

/** Bounds well above real use. Past one of them, the input is refused at once. */
export const LIMITS = {
  fileBytes: 200 * MEGABYTE,
  pages: 2000,
  imagePixels: 150_000_000,
  pageSeconds: 60,
  readerHeapMegabytes: 1024,
  schemaDepth: 32,
  schemaFields: 20_000,
  cacheBytes: 1024 * MEGABYTE,
  replyBytes: 16 * MEGABYTE,
} as const;
