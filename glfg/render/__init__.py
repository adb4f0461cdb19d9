"""Results as text and as JSON. Renderers return strings and print nothing."""
