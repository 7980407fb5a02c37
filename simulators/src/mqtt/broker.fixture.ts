import { once } from "node:events";
import { createServer } from "node:net";
import { Aedes } from "aedes";
import { onTestFinished } from "vitest";

/** A real broker on a free loopback port that keeps what it is sent. It stops when the test ends. */
export async function startBroker({ port = 0, password = undefined } = {}) {
  const received = [];
  const sockets = new Set();
  const aedes = await Aedes.createBroker({
    authenticate: (_client, _user, given, done) => done(null, password === undefined || String(given) === password),
    authorizePublish(client, { topic, qos, payload }, done) {
      received.push({
        client: client?.id,
        topic,
        qos,
        body: topic.startsWith("spBv1.0/") ? payload : JSON.parse(String(payload)),
      });
      done(null);
    },
  });
  const server = createServer((socket) => {
    sockets.add(socket);
    aedes.handle(socket);
  }).listen(port, "127.0.0.1");
  await once(server, "listening");
  const bound = server.address().port;
  async function stop() {
    if (!server.listening) return;
    for (const socket of sockets) socket.destroy();
    await Promise.all([new Promise((done) => server.close(done)), new Promise((done) => aedes.close(done))]);
  }
  onTestFinished(stop);
  return {
    url: `mqtt://127.0.0.1:${bound}`,
    port: bound,
    received,
    stop,
    /** From now on it answers nothing, as a frozen broker does. */
    stall() {
      for (const socket of sockets) socket.cork();
    },
  };
}
