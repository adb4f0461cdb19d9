"""The grammars that an editor's files belong to, kept compiled. It is for one thread at a time."""

import os
from collections.abc import Callable, Iterable
from itertools import count

from glfg.assist.files import Files
from glfg.assist.project import Project
from glfg.assist.roots import RootFinder
from glfg.assist.tester import Job, Tester, Verdict
from glfg.assist.view import View
from glfg.spec.diagnostic import Diagnostic

MOST_GRAMMARS = 32


class Workspace:
    """Change `files`, then `refresh`. With `on_verdict`, tests are run, and their verdicts are for `record`."""

    def __init__(self, on_verdict: Callable[[Verdict], None] | None = None) -> None:
        self.files = Files()
        self.projects: dict[str, Project] = {}
        self.revision = 0
        """Grows whenever a grammar is compiled or dropped."""
        self.focus = ""
        """The file last edited, whose tests are run first."""
        self._folders: list[str] = []
        self._finder = RootFinder(self.files)
        self._tester = Tester(on_verdict) if on_verdict else None
        self._serials = count(1)

    def set_folders(self, folders: Iterable[str]) -> None:
        self._folders = list(folders)
        self.rescan()

    def rescan(self) -> None:
        """Files may have come or gone."""
        self.files.forget_disk()
        self._finder.list_folders(self._folders)

    def refresh(self, *, every_grammar: bool = False) -> None:
        """Compiles what has changed. A grammar in the workspace's folders stays once its files are closed."""
        finder, opened = self._finder, list(self.files.opened.values())
        finder.survey()
        wanted = [root for path in opened for root in finder.roots_of(path)][::-1]
        wanted += [each.root for each in self.projects.values() if self._stays(each.root)]
        wanted += finder.listed_roots() if every_grammar else []
        roots = {self.files.identity(root): root for root in wanted}
        kept = {known: self._project(known, root) for known, root in list(roots.items())[:MOST_GRAMMARS]}
        for path in opened:
            if not any(project.path_of(path) for project in kept.values()):
                known = self.files.identity(path)
                kept[known] = kept.get(known) or self._project(known, path)
        for known in self.projects.keys() - kept.keys():
            self._submit(Job(self.projects[known].root))
            self.revision += 1
        self.projects = kept

    def views(self, path: str) -> list[View]:
        """The file as each grammar that has it sees it. One whose root it is comes first."""
        found = [
            View(project, project.compilation, own)
            for project in self.projects.values()
            if project.compilation and (own := project.path_of(path))
        ]
        return sorted(found, key=lambda view: (view.path != view.project.root, view.project.root))

    def diagnostics(self) -> dict[str, list[Diagnostic]]:
        """By the file's identity. What several grammars say of one file is said once."""
        found: dict[str, dict[object, Diagnostic]] = {}
        for project in self.projects.values():
            for each in project.diagnostics():
                key = each.code, each.message, each.span.start, each.span.end
                found.setdefault(self.files.identity(each.span.path), {}).setdefault(key, each)
        return {known: list(distinct.values()) for known, distinct in found.items()}

    def record(self, verdict: Verdict) -> bool:
        project = self.projects.get(self.files.identity(verdict.root))
        return project is not None and project.record(verdict)

    def close(self) -> None:
        if self._tester:
            self._tester.close()

    def _stays(self, root: str) -> bool:
        inside = any(root.startswith(os.path.join(folder, "")) for folder in self._folders)
        return inside and self._finder.is_root(root)

    def _project(self, known: str, root: str) -> Project:
        project = self.projects.get(known) or Project(root, self.files)
        stray_from = self._finder.likely_root(root)
        if project.is_stale or stray_from != project.stray_from:
            self._submit(Job(project.root))
            project.stray_from, project.serial = stray_from, next(self._serials)
            project.compile()
            self.revision += 1
            if project.compilation and project.is_testable and any(project.tests()):
                texts = {path: file.text for path, file in project.compilation.spec.files.items()}
                first = [project.path_of(path) for path in (self.focus, *self.files.opened) if path]
                self._submit(Job(project.root, project.serial, texts, tuple(dict.fromkeys(filter(None, first)))))
        return project

    def _submit(self, job: Job) -> None:
        if self._tester:
            self._tester.submit(job)
