from django.urls import include, path

from planning.views import comparing, editing, plans, review, runs, starting, versions

of_a_kind = [
    path("", plans.plan_list, name="plans"),
    path("new/", starting.choose_source, name="new_plan"),
    path("new/settings/", starting.choose_settings, name="new_plan_settings"),
    path("defaults/", plans.defaults, name="plan_defaults"),
]

of_a_run = [
    path("", runs.run_detail, name="run"),
    path("cancel/", runs.cancel, name="cancel_run"),
    path("retry/", runs.retry, name="retry_run"),
    path("keep/", runs.keep, name="keep_run"),
]

of_a_version = [
    path("", versions.picture, name="version"),
    path("chart.json", versions.chart, name="version_chart"),
    path("tables/<slug:name>/", versions.table, name="version_table"),
    path("details/", versions.details, name="version_details"),
    path("duty-sheets/", versions.duty_sheets, name="duty_sheets"),
    path("download/<str:name>", versions.download, name="version_download"),
    path("submit/", review.submit, name="submit_version"),
    path("withdraw/", review.withdraw, name="withdraw_version"),
    path("approve/", review.approve, name="approve_version"),
    path("reject/", review.reject, name="reject_version"),
    path("retire/", review.retire, name="retire_version"),
    path("comment/", review.comment, name="comment_on_version"),
    path("compare/", comparing.compare_with, name="compare_versions"),
    path("what-ifs/", comparing.what_ifs, name="what_ifs"),
    path("what-ifs/<slug:name>/", comparing.run_scenarios, name="run_scenarios"),
    path("replan/", starting.replan, name="replan"),
    path("edit/", editing.edit, name="edit_version"),
]

urlpatterns = [
    path("plans/<int:pk>/", plans.plan_detail, name="plan"),
    path("plans/<slug:kind>/", include(of_a_kind)),
    path("runs/<int:pk>/", include(of_a_run)),
    path("versions/<int:pk>/", include(of_a_version)),
]
