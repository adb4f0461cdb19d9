"""Starts the server on the standard streams."""

import logging
import os
import signal
import sys

from glfg_lsp import editing, language, sentences, sync
from glfg_lsp.server import Server


def create_server() -> Server:
    server = Server()
    for features in (sync, language, editing, sentences):
        features.register(server)
    return server


def serve() -> int:
    """Gives 0 if the client asked for a shutdown first, as the protocol wants."""
    logging.basicConfig(stream=sys.stderr, level=logging.ERROR, format="glfg lsp: %(levelname)s: %(message)s")
    if sys.stdin.isatty():
        print("glfg lsp: waiting for an editor to speak LSP; Ctrl-D ends it", file=sys.stderr)
    # The protocol keeps the real standard output. Anything else that is printed goes to standard error.
    wire = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a KeyboardInterrupt would wait for the thread that reads input
    server = create_server()
    try:
        server.start_io(sys.stdin.buffer, wire)
    finally:
        server.stop()
    return 0 if server.was_shut_down else 1
