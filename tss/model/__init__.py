"""Instances, the question asked of one, threshold rules, the activation process and results.

Imports nothing else of tss.
"""
