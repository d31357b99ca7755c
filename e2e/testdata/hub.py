"""Serve the given Unix users from JupyterHub on loopback, and have all draw at once.

Arguments: three free ports, then the users. Runs as root, in a folder of its own.
"""

import asyncio
import json
import os
import secrets
import subprocess
import sys
import uuid

from tornado.httpclient import AsyncHTTPClient, HTTPClientError, HTTPRequest
from tornado.websocket import websocket_connect

PUBLIC, PROXY, HUB = sys.argv[1:4]
USERS = sys.argv[4:]
TOKEN = secrets.token_hex(16)
AUTHORISED = {"Authorization": "token " + TOKEN}

CONFIG = f"""
import os
c.JupyterHub.bind_url = "http://127.0.0.1:{PUBLIC}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{HUB}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{PROXY}"
c.JupyterHub.authenticator_class = "null"
c.Authenticator.allowed_users = {set(USERS)!r}
c.Spawner.environment = {{
    "JUPYTER_PATH": {os.environ["JUPYTER_PATH"]!r},
    "JUPYTER_RUNTIME_DIR": lambda spawner: os.path.expanduser(f"~{{spawner.user.name}}/r"),  # short, for sockets
}}
c.Spawner.args = ["--KernelManager.transport=ipc"]
c.Spawner.mem_limit = "1G"
c.Spawner.http_timeout = c.Spawner.start_timeout = 300
c.JupyterHub.services = [{{"name": "test", "api_token": {TOKEN!r}}}]
c.JupyterHub.load_roles = [
    {{"name": "test", "services": ["test"], "scopes": ["admin:servers", "access:servers", "read:users"]}}
]
"""


async def call(path, body=None):
    response = await AsyncHTTPClient().fetch(
        f"http://127.0.0.1:{PUBLIC}{path}",
        method="GET" if body is None else "POST",
        body=body,
        headers=AUTHORISED,
        request_timeout=300,
    )
    return json.loads(response.body or "null")


async def execute(socket, code):
    """Return all that a cell shows, by MIME type."""
    request = uuid.uuid4().hex
    header = {"msg_id": request, "msg_type": "execute_request", "session": request, "version": "5.3"}
    message = {"channel": "shell", "header": header, "parent_header": {}, "metadata": {}, "content": {"code": code}}
    await socket.write_message(json.dumps(message))
    shown = {}
    while True:
        message = json.loads(await socket.read_message())
        content = message["content"]
        if message["parent_header"].get("msg_id") == request:
            assert message["msg_type"] != "error", content
            shown.update(content.get("data", {}))
            if content.get("execution_state") == "idle":
                return shown


async def log_in(user):
    await call(f"/hub/api/users/{user}/server", "")
    while not (await call(f"/hub/api/users/{user}"))["server"]:
        await asyncio.sleep(0.2)
    kernel = await call(f"/user/{user}/api/kernels", '{"name": "hfa"}')
    url = f"ws://127.0.0.1:{PUBLIC}/user/{user}/api/kernels/{kernel['id']}/channels"
    return await websocket_connect(HTTPRequest(url, headers=AUTHORISED, request_timeout=300))


async def draw(socket):
    shown = await execute(socket, 'automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()')
    uid = await execute(socket, "os.Getuid()")
    sockets = await execute(socket, 'names, _ := filepath.Glob("r/*-ipc-*"); len(names)')
    assert sockets["text/plain"] == "5", sockets
    return f"{uid['text/plain']} {'<svg' in shown['image/svg+xml']} {'<table' in shown['text/html']}"


async def main(hub):
    while True:
        assert hub.poll() is None, "the hub has ended"
        try:
            await call(f"/hub/api/users/{USERS[0]}")
            break
        except (OSError, HTTPClientError):
            await asyncio.sleep(0.2)
    sockets = await asyncio.gather(*map(log_in, USERS))
    print(*await asyncio.gather(*map(draw, sockets)), sep="\n")


with open("jupyterhub_config.py", "w") as file:
    file.write(CONFIG)
# Debian's proxy finds its modules only under Debian's own node.
environment = dict(os.environ, PATH="/usr/bin:" + os.environ["PATH"], NODE_PATH="/usr/share/nodejs")
hub = subprocess.Popen([sys.executable, "-m", "jupyterhub"], env=environment, stdout=sys.stderr)
try:
    asyncio.run(asyncio.wait_for(main(hub), 480))
finally:
    hub.terminate()  # which stops the proxy and the users' servers
    hub.wait()
