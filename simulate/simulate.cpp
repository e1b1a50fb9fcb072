namespace bmh {}
