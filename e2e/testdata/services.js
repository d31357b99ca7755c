// One session through JupyterLab's client library. The arguments are a
// notebook server's address and token.
const assert = require("node:assert/strict");
const WebSocket = require("ws");
const { KernelManager, KernelSpecManager, ServerConnection } = require("@jupyterlab/services");

async function main(baseUrl, token) {
  const serverSettings = ServerConnection.makeSettings({
    baseUrl, token, WebSocket, fetch, Request, Headers,
    wsUrl: baseUrl.replace("http", "ws"),
    appendToken: true,
  });
  const specs = new KernelSpecManager({ serverSettings });
  await specs.ready;
  assert.equal(specs.specs.kernelspecs.hfa.display_name, "Go (hfa)");

  const kernel = await new KernelManager({ serverSettings }).startNew({ name: "hfa" });
  assert.equal((await kernel.info).language_info.name, "go");

  // The library checks the shape of every message before it passes it on.
  async function run(code, onOutput = () => {}) {
    const future = kernel.requestExecute({ code, allow_stdin: true });
    const data = {};
    future.onIOPub = (message) => {
      Object.assign(data, message.content.data);
      onOutput(message);
    };
    future.onStdin = (message) => future.sendInputReply({ status: "ok", value: "abb" }, message.header);
    return { ...(await future.done).content, data };
  }

  const shown = await run('m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()\nm');
  assert.match(shown.data["image/svg+xml"], /<svg/);
  assert.match(shown.data["text/html"], /<table/);
  assert.equal((await run("var w string; fmt.Scan(&w); m.Accepts(w)")).data["text/plain"], "true");
  assert.equal((await run("display.Clear(); live := display.Live(1); live.Update(2)")).data["text/plain"], "2");
  assert.ok((await kernel.requestComplete({ code: "m.Brz", cursor_pos: 5 })).content.matches.includes("Brzozowski"));
  assert.ok((await kernel.requestInspect({ code: "m.Minimize", cursor_pos: 10, detail_level: 0 })).content.found);
  assert.deepEqual((await kernel.requestCommInfo({})).content.comms, {});

  const stopped = await run('fmt.Println("go"); for {}', (message) => message.content.text && kernel.interrupt());
  assert.equal(stopped.ename, "interrupted");
  assert.equal((await run("m.NumStates()")).data["text/plain"], "4");

  await kernel.restart();
  const forgotten = await run("m");
  assert.match(forgotten.evalue, /undefined: m/);
  assert.equal(forgotten.execution_count, 1);
  await kernel.shutdown();
}

main(...process.argv.slice(2)).then(
  () => { console.log("passed"); process.exit(0); },
  (error) => { console.error(error); process.exit(1); },
);
