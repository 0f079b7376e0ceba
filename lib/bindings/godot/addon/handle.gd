@tool
extends RefCounted
# Owns one object of the C library, and keeps alive what that object uses.

var address: int
var _free: Callable
var _kept: Array[Object]


func _init(owned: int, free_it: Callable, uses: RefCounted = null) -> void:
	address = owned
	_free = free_it
	_kept = [free_it.get_object(), uses]


func _notification(what: int) -> void:
	if what == NOTIFICATION_PREDELETE:
		_free.call(address)
