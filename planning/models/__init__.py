from planning.models.in_force import Booking, DayInForce
from planning.models.plans import Plan, Upload
from planning.models.runs import Run
from planning.models.versions import Comment, Version

__all__ = ["Booking", "Comment", "DayInForce", "Plan", "Run", "Upload", "Version"]
