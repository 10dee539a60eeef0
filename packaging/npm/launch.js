#!/usr/bin/env node
// Runs the executable beside this file, with the same arguments and streams, and ends as it does.
//
// The platform is checked here. An `os` field in package.json would fail the whole `npm install` of a project for a
// colleague on another system.
"use strict";

const { spawn } = require("child_process");
const { constants } = require("os");
const path = require("path");
const { builtFor } = require("./package.json");

const CANNOT_START = 2;
const FORWARDED = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"];

function refuse(reason) {
  process.stderr.write(`settle: ${reason}\n`);
  process.exitCode = CANNOT_START;
}

// What this machine is, if the executable cannot run on it.
function otherPlatform() {
  if (process.platform !== builtFor.platform || process.arch !== builtFor.arch) {
    return `${process.platform} ${process.arch}`;
  }
  process.report.excludeNetwork = true; // or the report looks up host names
  const glibc = process.report.getReport().header.glibcVersionRuntime;
  if (!glibc) return "a system without glibc";
  const [major, minor] = glibc.split(".").map(Number);
  const [leastMajor, leastMinor] = builtFor.glibc.split(".").map(Number);
  return (major - leastMajor || minor - leastMinor) < 0 ? `glibc ${glibc}` : null;
}

function run() {
  const forward = (signal) => child.kill(signal);
  for (const signal of FORWARDED) process.on(signal, forward);
  const env = { ...process.env, SETTLE_LAUNCHER: String(process.pid) }; // so that it ends if this process is killed
  const child = spawn(path.join(__dirname, "settle"), process.argv.slice(2), { stdio: "inherit", env });
  child.on("error", (error) => refuse(`cannot run ${child.spawnfile}: ${error.code}`));
  child.on("exit", (code, signal) => {
    // The code stands for a signal that does not end Node, such as SIGPIPE.
    process.exitCode = signal ? 128 + constants.signals[signal] : code;
    for (const name of FORWARDED) process.off(name, forward);
    if (FORWARDED.includes(signal) || signal === "SIGKILL") process.kill(process.pid, signal);
  });
}

const other = otherPlatform();
if (other) {
  const own = `${builtFor.platform} ${builtFor.arch} with glibc ${builtFor.glibc} or later`;
  refuse(`this package runs on ${own}, not on ${other}; build Settle from its source there`);
} else {
  run();
}
