/** The server has the files of bin-js at this path. */
declare module "*/binformat/compact.js" {
  export * from "@binformat/compact";
}
