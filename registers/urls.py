from django.urls import include, path

from registers.views import imports, lists, rows

register_pages = [
    path("", lists.row_list, name="register-list"),
    path("add/", rows.edit_row, name="register-add"),
    path("<int:pk>/", rows.edit_row, name="register-edit"),
    path("<int:pk>/delete/", rows.confirm_deletion, name="register-delete"),
    path("import/", imports.upload, name="register-import"),
    path("export/", lists.export, name="register-export"),
    path("template/", lists.template, name="register-template"),
    path("choices/<slug:column>/", lists.choices, name="register-choices"),
]

urlpatterns = [
    path("data/<slug:slug>/", include(register_pages)),
    path("import/", imports.upload, name="import"),
    path("import/<int:pk>/", imports.preview, name="import-preview"),
    path("export/", imports.export_everything, name="export-everything"),
]
