"""The language server: it turns what `glfg.assist` knows into LSP, and nothing more."""
