#!/usr/bin/env node
// No signal reaches a thread that runs WebAssembly, so a worker runs it, and this thread is free to
// remove its temporary files when interrupted.
import { rmSync } from "node:fs";
import { MessageChannel, Worker, receiveMessageOnPort, workerData } from "node:worker_threads";
import { runCompiler } from "./host.js";

if (workerData) {
  const { words, port, columns } = workerData;
  process.exitCode = await runCompiler(words, {
    columns,
    onTemporary: (path) => port.postMessage(path),
  });
} else {
  const { port1, port2: port } = new MessageChannel();
  for (const signal of ["SIGHUP", "SIGINT", "SIGTERM"])
    process.once(signal, () => {
      for (let made; (made = receiveMessageOnPort(port1));) rmSync(made.message, { force: true });
      process.kill(process.pid, signal);
    });
  const task = { words: process.argv.slice(2), port, columns: process.stderr.columns };
  new Worker(new URL(import.meta.url), { workerData: task, transferList: [port] }).on(
    "exit",
    (status) => (process.exitCode = status),
  );
}
