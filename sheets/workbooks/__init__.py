"""Spreadsheet files: xlsx, xls, xlsb and ods."""
