"""Lets only the user's own page reach the server, over HTTP and over the websocket alike."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

HOST = "127.0.0.1"
MOST_UPLOAD_BYTES = 20 * 2**20

_FORM_BYTES = 2**16
"""What a form adds round its file."""
_HEADERS = {
    # Vue compiles its templates in the page, and needs the two "unsafe" sources for that.
    "Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; "
    "frame-ancestors 'none'; form-action 'none'; base-uri 'none'; object-src 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The page needs the token. It sets a cookie, by which its scripts and its socket get in.

    The cookie is another secret, since a browser shows it to every port of this machine.
    """

    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        self._token, self._cookie = secrets.token_urlsafe(24), secrets.token_urlsafe(24)
        self._cookie_name = f"cbfem-{port}"
        suffix = "" if port == 80 else f":{port}"
        self._hosts = {HOST + suffix, "localhost" + suffix}
        self.address = f"http://{HOST}:{port}/?token={self._token}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
            return
        request = HTTPConnection(scope)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                if self._has_token(request):
                    cookie = f"{self._cookie_name}={self._cookie}"
                    headers.append("Set-Cookie", f"{cookie}; Path=/; HttpOnly; SameSite=Strict")
            await send(message)

        refusal = self._refusal(request)
        if refusal is None:
            await self._app(scope, receive, send_with_headers)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        else:
            await refusal(scope, receive, send)

    def _refusal(self, request: HTTPConnection) -> PlainTextResponse | None:
        headers = request.headers
        host = headers.get("host", "").lower()
        if host not in self._hosts:
            return PlainTextResponse("This server answers only to its loopback address.", 403)
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return PlainTextResponse("Requests from other sites are refused.", 403)
        has_cookie = _same(request.cookies.get(self._cookie_name, ""), self._cookie)
        if not (self._has_token(request) or (has_cookie and request.scope["path"] != "/")):
            return PlainTextResponse("Open the whole address that `cbfem serve` printed.", 403)
        if "transfer-encoding" in headers:
            return PlainTextResponse("An upload must state its length.", 411)
        if int(headers.get("content-length", 0)) > MOST_UPLOAD_BYTES + _FORM_BYTES:
            return PlainTextResponse(f"The limit is {MOST_UPLOAD_BYTES // 2**20} MB.", 413)
        return None

    def _has_token(self, request: HTTPConnection) -> bool:
        return _same(request.query_params.get("token", ""), self._token)


def _same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())
