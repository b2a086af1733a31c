"""The pool of worker processes that runs solves for the app, within limits of time and memory.

May import the solvers and the model.
"""

from tss.jobs.job import Job, JobError
from tss.jobs.limits import MAX_TIME_LIMIT, Limits
from tss.jobs.pool import Pool, shared_pool

__all__ = ["MAX_TIME_LIMIT", "Job", "JobError", "Limits", "Pool", "shared_pool"]
