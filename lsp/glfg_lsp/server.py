"""The server's state, and its two threads.

The event loop only reads and writes messages. All that touches the workspace runs on one worker, in the
order in which the messages came, so a request always sees the edits sent before it.
"""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib.metadata import version
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from glfg.assist.tester import Verdict
from glfg.assist.view import View
from glfg.assist.workspace import Workspace
from glfg_lsp.diagnostics import MOST_IN_A_FILE, converted
from glfg_lsp.places import Places, path_of

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])

PAUSE = 0.08
"""Seconds from an edit to its compile, so that a burst of keys costs one."""
DISK_PAUSE = 1.5
"""Seconds between looks at the disk, for clients that do not report changes."""
REQUEST_FAILED = -32803
_LOG = logging.getLogger(__name__)


class RefusalError(JsonRpcException):
    """A request that cannot be met, for a reason that the user should read."""

    def __init__(self, message: str) -> None:
        super().__init__(message, REQUEST_FAILED)


class _Protocol(LanguageServerProtocol):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        # pygls would apply each edit to a copy of its own, whose lines also end at U+2028 and at form feeds.
        del self.fm.builtin_features[types.TEXT_DOCUMENT_DID_CHANGE]

    def structure_message(self, data: dict[str, Any]) -> Any:
        """pygls leaves a request with malformed parameters unanswered."""
        try:
            return super().structure_message(data)
        except JsonRpcException as error:
            if "id" in data and "method" in data:
                self._send_response(data["id"], error=error.to_response_error())
            raise


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("glfg", version("glfg"), protocol_cls=_Protocol)
        self.grammars = Workspace(self._on_verdict)
        self.places = Places(self.grammars.files)
        self.versions: dict[str, int] = {}
        """The identity of each open file -> the client's number for its text."""
        self.owed: set[str] = set()
        """Files that were edited: their diagnostics are sent even if they are as they were."""
        self._worker = ThreadPoolExecutor(1, "glfg")
        self._published: dict[str, tuple[str, list[types.Diagnostic]]] = {}
        self._revision, self._has_verdicts = 0, False
        self._due = asyncio.Event()

    @property
    def was_shut_down(self) -> bool:
        return self.protocol._shutdown

    def start(self) -> None:
        self._loop = asyncio.get_running_loop()
        self._publisher = self._loop.create_task(self._keep_publishing())

    def stop(self) -> None:
        self._worker.shutdown(cancel_futures=True)
        self.grammars.close()

    def supports(self, capability: str) -> Any:
        """A dotted path into the client's capabilities."""
        found: Any = self.client_capabilities
        for name in capability.split("."):
            found = getattr(found, name, None)
        return found

    def change(self, job: Callable[[], None]) -> None:
        """Queues a change to the workspace. Diagnostics follow."""
        self._worker.submit(_logged, job)
        self._due.set()

    async def compute(self, job: Callable[[], T]) -> T:
        """Runs a job on the worker once the grammars are up to date."""

        def fresh() -> T:
            self.grammars.refresh()
            return job()

        return await asyncio.wrap_future(self._worker.submit(fresh))

    def views(self, uri: str) -> list[View]:
        return self.grammars.views(path_of(uri))

    def on_document(self, method: str, options: object = None) -> Callable[[F], F]:
        """Registers `answer(server, view, params)`. A document that no grammar has gets null."""

        def register(answer: F) -> F:
            async def handle(params: Any) -> Any:
                def job() -> Any:
                    views = self.views(params.text_document.uri)
                    return answer(self, views[0], params) if views else None

                return await self.compute(job)

            self.feature(method, options)(handle)
            return answer

        return register

    def report_server_error(self, error: Exception, source: Any) -> None:
        """Into the client's log, not into a box in the user's face."""
        if not isinstance(error, RefusalError):
            message = f"internal error: {error!r}; the server goes on"
            self.window_log_message(types.LogMessageParams(types.MessageType.Error, message))

    def _on_verdict(self, verdict: Verdict) -> None:
        def record() -> None:
            if self.grammars.record(verdict) and not self._has_verdicts:
                self._has_verdicts = True
                self._loop.call_soon_threadsafe(self._due.set)

        with suppress(RuntimeError):  # the server is stopping
            self._worker.submit(_logged, record)

    async def _keep_publishing(self) -> None:
        while not self.was_shut_down:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._due.wait(), DISK_PAUSE)
            await asyncio.sleep(PAUSE)
            self._due.clear()
            try:
                news = await self.compute(self._news)
            except Exception as error:
                _LOG.exception("diagnostics could not be made")
                self.report_server_error(error, None)
                continue
            if news is not None and not self.was_shut_down:
                for params in news:
                    self.text_document_publish_diagnostics(params)
                if self.supports("workspace.code_lens.refresh_support"):
                    self.workspace_code_lens_refresh(None)

    def _news(self) -> list[types.PublishDiagnosticsParams] | None:
        """The lists that differ from those last sent; None if nothing at all has happened."""
        if self._revision == self.grammars.revision and not self._has_verdicts and not self.owed:
            return None
        self._revision, self._has_verdicts = self.grammars.revision, False
        found, news = self.grammars.diagnostics(), []
        for known in dict.fromkeys([*self._published, *found, *self.owed]):
            own = found.get(known, [])[:MOST_IN_A_FILE]
            old_uri, old = self._published.pop(known, ("", []))
            uri = self.places.uri(own[0].span.path if own else known)
            new = [converted(self.places, each) for each in own]
            if old and uri != old_uri:
                news.append(types.PublishDiagnosticsParams(old_uri, []))
                old = []
            if new != old or known in self.owed:
                news.append(types.PublishDiagnosticsParams(uri, new, self.versions.get(known)))
            if new:
                self._published[known] = uri, new
        self.owed.clear()
        return news


def _logged(job: Callable[[], None]) -> None:
    try:
        job()
    except Exception:
        _LOG.exception("a change could not be taken in")
