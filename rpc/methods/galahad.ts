/**
 * The seven calls of GALAHAD's manual.
 * @module
 */
import { type Control, CONTROL_NAMES, type ControlRule, CONTROLS } from "../../src/compat/galahad/control.ts";
import { LpaState } from "../../src/compat/galahad/state.ts";
import { VERSION } from "../../src/version.ts";
import { contentOf, type Method, method, PROGRESS, TEXT_OR_BYTES, watching } from "../method.ts";
import { STRINGS } from "../records.ts";
import {
  BOOLEAN,
  described,
  INTEGER,
  listOf,
  named,
  NUMBER,
  NUMBERS,
  optional,
  orNull,
  record,
  shape,
  STRING,
  type Type,
  withDefault,
} from "../types.ts";

function controlType(rule: ControlRule): Type {
  if (rule.type === "number") return withDefault(NUMBER, rule.default);
  return described({ type: rule.type, enum: "choices" in rule ? rule.choices : undefined, default: rule.default });
}

const CONTROL = record<Partial<Control>>(
  "Control",
  Object.fromEntries(CONTROL_NAMES.map((name) => [name, controlType(CONTROLS[name])])),
  "control",
  "control",
);

const integer = INTEGER, string = STRING, number = orNull(NUMBER), array = orNull(NUMBERS);
const STATUS = { status: integer, message: string };

const INFORM = named(
  "Inform",
  shape({
    ...STATUS,
    outcome: orNull(string),
    alloc_status: integer,
    bad_alloc: string,
    iter: integer,
    la04_job: integer,
    la04_job_info: integer,
    obj: number,
    primal_infeasibility: number,
    feasible: BOOLEAN,
    RINFO: array,
    time: shape({ total: number, preprocess: number, clock_total: number, clock_preprocess: number }),
    rpd_inform: shape({
      status: integer,
      alloc_status: integer,
      bad_alloc: string,
      io_status: integer,
      line: integer,
      p_type: string,
    }),
  }),
);

const solve = method({
  summary: "Solves the imported structure with these values.",
  isStoppable: true,
  params: {
    handle: INTEGER,
    g: NUMBERS,
    f: NUMBER,
    A_val: NUMBERS,
    c_l: NUMBERS,
    c_u: NUMBERS,
    x_l: NUMBERS,
    x_u: NUMBERS,
    x_stat: optional(NUMBERS),
    c_stat: optional(NUMBERS),
    x: optional(NUMBERS),
    y: optional(NUMBERS),
    z: optional(NUMBERS),
    n: optional(INTEGER),
    m: optional(INTEGER),
    a_ne: optional(INTEGER),
    progress: PROGRESS,
  },
  result: shape({
    ...STATUS,
    outcome: string,
    obj: number,
    ...{ x: array, c: array, y: array, z: array, x_stat: array, c_stat: array, farkas: array, ray: array },
    files: listOf(shape({ name: string, text: string })),
  }),
}, ({ handle, progress, ...values }, context) => {
  const listeners = { onLog: context.onLog, ...watching(progress, context) };
  return context.run(context.handles.get(handle, LpaState).solve(values, listeners));
});

export const GALAHAD_METHODS: Record<string, Method> = {
  initialize: method({
    summary: "Opens a handle with the default controls.",
    params: {},
    result: shape({ handle: integer, control: CONTROL, status: integer, version: string }),
  }, (_, { handles }) => {
    const state = new LpaState();
    return { handle: handles.open(() => state), control: state.control, status: 0, version: VERSION };
  }),

  read_specfile: method({
    summary: "Sets the controls that a specfile names.",
    params: { handle: INTEGER, ...TEXT_OR_BYTES },
    result: shape({ control: CONTROL, warnings: STRINGS }),
  }, ({ handle, ...file }, { handles }) => handles.get(handle, LpaState).readSpecfile(contentOf(file))),

  import: method({
    summary: "Takes the sizes and the pattern of A.",
    params: {
      handle: INTEGER,
      control: optional(CONTROL),
      n: INTEGER,
      m: INTEGER,
      A_type: STRING,
      A_ne: optional(INTEGER),
      A_row: optional(NUMBERS),
      A_col: optional(NUMBERS),
      A_ptr: optional(NUMBERS),
    },
    result: shape(STATUS),
  }, ({ handle, ...structure }, { handles, onLog }) => handles.get(handle, LpaState).import(structure, { onLog })),

  reset_control: method({
    summary: "Changes the controls given, and returns them all.",
    params: { handle: INTEGER, control: CONTROL },
    result: shape({ ...STATUS, control: CONTROL }),
  }, ({ handle, control }, { handles }) => handles.get(handle, LpaState).resetControl(control)),

  solve,
  solve_lp: solve,

  information: method({
    summary: "Reports on the last import or solve.",
    params: { handle: INTEGER },
    result: INFORM,
  }, ({ handle }, { handles }) => handles.get(handle, LpaState).information()),

  terminate: method({
    summary: "Closes the handle, and returns its last report.",
    params: { handle: INTEGER },
    result: INFORM,
  }, ({ handle }, { handles }) => handles.close(handle, LpaState).information()),
};
