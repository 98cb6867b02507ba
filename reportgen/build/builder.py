"""One build, from the request to the report."""

from collections.abc import Callable
from dataclasses import replace

from reportgen.build.discovery import default_paths, find_problems
from reportgen.build.ledger import Ledger
from reportgen.build.memo import Memo
from reportgen.build.request import Report, Request

Progress = Callable[[int, int], None]  # documents done, and to do


def build(request: Request, progress: Progress = lambda done, total: None) -> Report:
    request, report = replace(request, paths=request.paths or tuple(default_paths())), Report()
    sources = find_problems(request.paths, report.faults)
    ledger = Ledger(request.out, request.shard)
    memo = Memo(ledger, request, sources)
    if not report.faults and (recalled := memo.recall()):
        return recalled

    from reportgen.build.execution import Execution
    from reportgen.build.plan import Plan

    plan = Plan(request, sources, ledger, report)
    with report.faults.caught():
        execution = Execution(plan)
        if request.check:
            execution.check()
        else:
            execution.run(progress)
            if not report.faults and not request.shard:
                memo.save(execution.files_read(), execution.outputs, report)
    return report
