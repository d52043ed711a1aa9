"""Prices, costs, tax and debt, and the cash flows that follow."""

from ui import finance_inputs, finance_results, frame, runs

project = frame.page("Finance", "What does the farm earn, and would a bank lend to it?")
finance_inputs.main_terms(project)
prices = finance_inputs.further_terms(project)

if appraisal := runs.appraisal(project):
    finance_results.summary(appraisal)
    finance_results.details(appraisal, prices)
