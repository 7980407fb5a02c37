// The image's health check: `node health.js PORT` ends with 0 if the monitor on this machine answers.
// It needs no account, and a source that is down does not fail it: a restart would not bring a PLC back.
import http from "node:http";
import https from "node:https";

const port = process.argv[2];

function ask(protocol) {
  return new Promise((resolve, reject) => {
    // The certificate names the plant's address, not loopback, and nothing secret is sent.
    const options = { host: "127.0.0.1", port, path: "/healthz", rejectUnauthorized: false, agent: false };
    const request = protocol.get({ ...options, signal: AbortSignal.timeout(8000) }, (response) => {
      response.resume();
      if (response.statusCode === 200) resolve();
      else reject(new Error(`status ${response.statusCode}`));
    });
    request.on("error", reject);
  });
}

try {
  // With web.tls, the port speaks HTTPS only and hangs up on anything else.
  await ask(http).catch((error) => (error.code === "ECONNRESET" ? ask(https) : Promise.reject(error)));
} catch (error) {
  console.error(`The monitor does not answer on port ${port}: ${error.message}`);
  process.exitCode = 1;
}
