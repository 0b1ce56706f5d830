"""Has the browser fetch at once what every page needs. By itself it waits until the page has been worked out."""

from pathlib import Path

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

PARTS = ("PlotlyChart", "Metric", "Slider", "Checkbox", "Radio", "Html", "BidiComponent", "PageLink")


class Preloaded:
    def __init__(self, app: ASGIApp, static: Path, base: str) -> None:
        self.app = app
        scripts = (path for part in PARTS for path in static.glob(f"static/js/{part}.*.js"))
        self.links = ", ".join(
            f"<{base}/{path.relative_to(static).as_posix()}>; rel=modulepreload; crossorigin; fetchpriority=low"
            for path in scripts
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_links(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if headers.get("content-type", "").startswith("text/html"):
                    headers["Link"] = self.links
            await send(message)

        await self.app(scope, receive, with_links)
