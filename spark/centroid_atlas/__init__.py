"""The launcher of the Spark job. All that is known of data and clusters is in the engine."""
