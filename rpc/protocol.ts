/**
 * What we use of the package `json-rpc-2.0`. It is named in full, since a server run from a URL has no import map.
 * @module
 */
export {
  createJSONRPCErrorResponse,
  createJSONRPCNotification,
  type JSONRPCErrorResponse,
  type JSONRPCID,
  type JSONRPCRequest,
  JSONRPCServer,
} from "npm:json-rpc-2.0@1.8.1";
