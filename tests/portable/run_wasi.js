// run_wasi.js PROGRAM ARGUMENT... runs a WebAssembly program, which may read the current folder.
const fs = require("fs");
const { WASI } = require("wasi");

const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, preopens: { ".": "." }, returnOnExit: true });
const program = new WebAssembly.Module(fs.readFileSync(args[0]));
const instance = new WebAssembly.Instance(program, { wasi_snapshot_preview1: wasi.wasiImport });
process.exitCode = wasi.start(instance);
