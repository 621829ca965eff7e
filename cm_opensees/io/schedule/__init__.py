"""A building's walls from a CSV or XLSX schedule, one row per wall."""

from .options import ScheduleOptions
from .reader import WallSchedule, read_schedule

__all__ = ["ScheduleOptions", "WallSchedule", "read_schedule"]
