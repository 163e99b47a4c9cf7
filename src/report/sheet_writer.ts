/**
 * The library that writes workbooks. It is half as large as all the rest of the command, so `scripts/bundle_command.ts`
 * gives this module a file of its own, which only a solve that saves a workbook loads.
 * @module
 */
export { WorkbookWriter, type WorksheetWriter } from "npm:@cj-tech-master/excelts@10.2.0/browser";
