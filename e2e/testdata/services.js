// One session through JupyterLab's client library. The arguments are a
// notebook server's address and token.
import assert from "node:assert/strict";
import { KernelManager, KernelMessage, KernelSpecManager, ServerConnection } from "@jupyterlab/services";
import WebSocket from "ws";

/**
 * Returns the content of a reply that must have succeeded.
 * @template {{status: string}} Content
 * @param {{content: Content}} reply
 */
function succeeded({ content }) {
  assert.equal(content.status, "ok");
  return /** @type {Extract<Content, {status: "ok"}>} */ (content);
}

/** @param {string} baseUrl @param {string} token */
async function main(baseUrl, token) {
  const serverSettings = ServerConnection.makeSettings({
    baseUrl,
    token,
    fetch,
    Request,
    Headers,
    // The package ws has all that the library uses of a browser's WebSocket.
    WebSocket: /** @type {typeof globalThis.WebSocket} */ (/** @type {unknown} */ (WebSocket)),
    wsUrl: baseUrl.replace("http", "ws"),
    appendToken: true,
  });
  const specs = new KernelSpecManager({ serverSettings });
  await specs.ready;
  assert.equal(specs.specs?.kernelspecs.hfa?.display_name, "Go (hfa)");

  const kernel = await new KernelManager({ serverSettings }).startNew({ name: "hfa" });
  assert.equal((await kernel.info).language_info.name, "go");

  /**
   * The library checks the shape of every message before it passes it on.
   * @param {string} code
   * @param {() => void} [onPrint]
   */
  async function run(code, onPrint) {
    const future = kernel.requestExecute({ code, allow_stdin: true });
    /** @type {Record<string, string>} */
    const data = {};
    future.onIOPub = message => {
      if ("data" in message.content) {
        Object.assign(data, message.content.data);
      } else if (KernelMessage.isStreamMsg(message)) {
        onPrint?.();
      }
    };
    future.onStdin = message => {
      assert.ok(KernelMessage.isInputRequestMsg(message));
      future.sendInputReply({ status: "ok", value: "abb" }, message.header);
    };
    const { content } = await future.done;
    return {
      data,
      count: content.execution_count,
      error: content.status === "error" ? `${content.ename}: ${content.evalue}` : "",
    };
  }

  const shown = await run('m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()\nm');
  assert.match(shown.data["image/svg+xml"], /<svg/);
  assert.match(shown.data["text/html"], /<table/);
  assert.equal((await run("var w string; fmt.Scan(&w); m.Accepts(w)")).data["text/plain"], "true");
  assert.equal((await run("display.Clear(); live := display.Live(1); live.Update(2)")).data["text/plain"], "2");
  assert.ok(succeeded(await kernel.requestComplete({ code: "m.Brz", cursor_pos: 5 })).matches.includes("Brzozowski"));
  assert.ok(succeeded(await kernel.requestInspect({ code: "m.Minimize", cursor_pos: 10, detail_level: 0 })).found);
  assert.deepEqual(succeeded(await kernel.requestCommInfo({})).comms, {});

  const stopped = await run('fmt.Println("go"); for {}', () => kernel.interrupt());
  assert.match(stopped.error, /^interrupted: /);
  assert.equal((await run("m.NumStates()")).data["text/plain"], "4");

  await kernel.restart();
  const forgotten = await run("m");
  assert.match(forgotten.error, /undefined: m/);
  assert.equal(forgotten.count, 1);
  await kernel.shutdown();
}

await main(process.argv[2], process.argv[3]);
console.log("passed");
process.exit(0); // the library's managers would go on polling
