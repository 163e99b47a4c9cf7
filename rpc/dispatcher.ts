/**
 * From a message to its answer. The `json-rpc-2.0` package routes each call and forms its response. Batches are taken
 * apart here, since the package would run their calls at once and unwrap a lone response.
 * @module
 */
import { createJSONRPCNotification, type JSONRPCID, type JSONRPCRequest, JSONRPCServer } from "./protocol.ts";
import { nearestName, quote } from "../src/problem/names.ts";
import { runEagerly } from "../src/runtime/scheduler.ts";
import { Cancellation } from "./cancellation.ts";
import { describeServer } from "./discover.ts";
import { encode } from "./encode.ts";
import { errorResponse, RpcError } from "./errors.ts";
import type { Framing } from "./framing.ts";
import { Handles } from "./handles.ts";
import { isId, type Member } from "./message.ts";
import { type Context, type Method, method } from "./method.ts";
import { BYTES_METHODS } from "./methods/bytes.ts";
import { GALAHAD_METHODS } from "./methods/galahad.ts";
import { LP_METHODS } from "./methods/lp.ts";
import { RESULT_METHODS } from "./methods/results.ts";
import { SOLVER_METHODS } from "./methods/solver.ts";
import type { Output } from "./output.ts";
import type { Packer } from "./packed.ts";
import { BOOLEAN, checked, described, shape } from "./types.ts";

/** Runs a call when its turn comes, and gives the text of the response, or null for a notification. */
export type Call = () => Promise<string | null>;

export class Dispatcher {
  readonly cancellation = new Cancellation();
  private readonly handles = new Handles();
  private readonly router = new JSONRPCServer<Context>({ errorListener: () => {} });

  private readonly methods: Record<string, Method> = {
    ...LP_METHODS,
    ...SOLVER_METHODS,
    ...RESULT_METHODS,
    ...BYTES_METHODS,
    ...GALAHAD_METHODS,
    cancel: method({
      summary: "Stops a running or waiting solve, at once.",
      params: { id: checked<JSONRPCID>({ type: ["string", "number", "null"] }, "the id of a call", isId) },
      result: shape({ cancelled: BOOLEAN }),
    }, ({ id }) => ({ cancelled: this.cancellation.cancel(id) })),
    "rpc.discover": method({
      summary: "Describes the server in OpenRPC.",
      params: {},
      result: described({ type: "object" }),
    }, () => describeServer(this.methods)),
  };

  constructor(private readonly output: Output, private readonly framing: Framing, private readonly pack: Packer) {
    for (const [name, { call }] of Object.entries(this.methods)) this.router.addMethod(name, call);
    this.router.mapErrorToJSONRPCErrorResponse = errorResponse;
    this.router.handleMethodNotFound = ({ method }) => {
      const nearest = nearestName(method, Object.keys(this.methods));
      const hint = nearest === undefined ? "rpc.discover lists them all" : `did you mean "${nearest}"?`;
      return Promise.reject(new RpcError("method_not_found", `Unknown method ${quote(method)}: ${hint}`));
    };
  }

  /** Takes note of a call as it arrives. From now on it can be cancelled; and if it is `cancel`, it has acted. */
  admit(member: Member): Call {
    if (!("request" in member)) return () => Promise.resolve(JSON.stringify(errorResponse(member.id, member.fault)));
    const { request } = member;
    if (isCancel(member)) {
      const response = this.respond(request);
      return () => response;
    }
    if (!this.methods[request.method]?.isStoppable) return () => this.respond(request);
    const controller = this.cancellation.add(request.id);
    return () =>
      this.respond(request, controller.signal).finally(() => this.cancellation.remove(request.id, controller));
  }

  private async respond(request: JSONRPCRequest, signal?: AbortSignal): Promise<string | null> {
    const id = request.id ?? null, plainNumbers = request.params?.plainNumbers === true;
    const response = await this.router.receive(request, {
      handles: this.handles,
      pack: this.pack,
      signal,
      run: (steps) => runEagerly(steps, this.output.holdUp),
      onLog: (text) => this.notify("log", { id, text }),
      // The next report will be newer, so one that would only wait is dropped.
      onProgress: (progress) =>
        this.output.isCongested || this.notify("progress", encode({ id, ...progress }, { plainNumbers })),
    });
    if (response === null) return null;
    try {
      return JSON.stringify(response);
    } catch (error) {
      return JSON.stringify(errorResponse(id, error));
    }
  }

  private notify(name: string, params: unknown): void {
    this.output.send(this.framing.frame([JSON.stringify(createJSONRPCNotification(name, params))]));
  }
}

export function isCancel(member: Member): boolean {
  return "request" in member && member.request.method === "cancel";
}
