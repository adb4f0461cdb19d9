"""What an editor asks about a spec, in no editor's terms: hover, completion, outline, renaming."""
